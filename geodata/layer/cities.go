package layer

import (
	"seispattern/assets/locale"
	"seispattern/geodata"
)

// City is a place that a map names. Its position is good to a few km.
type City struct {
	geodata.Point
	Name locale.Message
	// Rank is 1 for the few cities that orient a map of all China, 2 for the other
	// provincial-level capitals, and 3 for regional centres and places that
	// earthquakes are named after.
	Rank int
}

func city(rank int, lon, lat float64, name locale.Message) City {
	return City{geodata.Point{Lon: lon, Lat: lat}, name, rank}
}

// Cities returns the main Chinese cities, in the order in which they should get
// room on a map.
func Cities() []City {
	return []City{
		city(1, 116.40, 39.90, locale.M("city.beijing")),
		city(1, 121.47, 31.23, locale.M("city.shanghai")),
		city(1, 113.26, 23.13, locale.M("city.guangzhou")),
		city(1, 104.07, 30.66, locale.M("city.chengdu")),
		city(1, 108.94, 34.26, locale.M("city.xian")),
		city(1, 114.30, 30.59, locale.M("city.wuhan")),
		city(1, 102.71, 25.04, locale.M("city.kunming")),
		city(1, 87.62, 43.83, locale.M("city.urumqi")),
		city(1, 91.13, 29.65, locale.M("city.lhasa")),
		city(1, 103.83, 36.06, locale.M("city.lanzhou")),
		city(1, 123.43, 41.80, locale.M("city.shenyang")),
		city(1, 126.64, 45.76, locale.M("city.harbin")),
		city(1, 121.56, 25.04, locale.M("city.taipei")),
		city(2, 117.20, 39.12, locale.M("city.tianjin")),
		city(2, 106.55, 29.56, locale.M("city.chongqing")),
		city(2, 114.51, 38.04, locale.M("city.shijiazhuang")),
		city(2, 112.55, 37.87, locale.M("city.taiyuan")),
		city(2, 111.67, 40.82, locale.M("city.hohhot")),
		city(2, 125.32, 43.89, locale.M("city.changchun")),
		city(2, 118.80, 32.06, locale.M("city.nanjing")),
		city(2, 120.16, 30.27, locale.M("city.hangzhou")),
		city(2, 117.28, 31.86, locale.M("city.hefei")),
		city(2, 119.30, 26.08, locale.M("city.fuzhou")),
		city(2, 115.89, 28.68, locale.M("city.nanchang")),
		city(2, 117.00, 36.67, locale.M("city.jinan")),
		city(2, 113.63, 34.75, locale.M("city.zhengzhou")),
		city(2, 112.98, 28.20, locale.M("city.changsha")),
		city(2, 108.32, 22.82, locale.M("city.nanning")),
		city(2, 110.33, 20.03, locale.M("city.haikou")),
		city(2, 106.71, 26.58, locale.M("city.guiyang")),
		city(2, 101.78, 36.62, locale.M("city.xining")),
		city(2, 106.27, 38.47, locale.M("city.yinchuan")),
		city(2, 114.17, 22.30, locale.M("city.hong_kong")),
		city(2, 113.55, 22.19, locale.M("city.macao")),
		city(3, 118.18, 39.63, locale.M("city.tangshan")),
		city(3, 114.50, 37.07, locale.M("city.xingtai")),
		city(3, 122.75, 40.85, locale.M("city.haicheng")),
		city(3, 121.62, 38.92, locale.M("city.dalian")),
		city(3, 120.38, 36.07, locale.M("city.qingdao")),
		city(3, 121.39, 37.54, locale.M("city.yantai")),
		city(3, 114.88, 40.81, locale.M("city.zhangjiakou")),
		city(3, 113.30, 40.08, locale.M("city.datong")),
		city(3, 111.52, 36.09, locale.M("city.linfen")),
		city(3, 109.84, 40.66, locale.M("city.baotou")),
		city(3, 118.35, 35.06, locale.M("city.linyi")),
		city(3, 115.47, 35.25, locale.M("city.heze")),
		city(3, 117.19, 34.26, locale.M("city.xuzhou")),
		city(3, 124.82, 45.14, locale.M("city.songyuan")),
		city(3, 118.09, 24.48, locale.M("city.xiamen")),
		city(3, 116.68, 23.35, locale.M("city.shantou")),
		city(3, 121.60, 23.98, locale.M("city.hualien")),
		city(3, 120.31, 22.62, locale.M("city.kaohsiung")),
		city(3, 105.72, 34.58, locale.M("city.tianshui")),
		city(3, 105.64, 36.56, locale.M("city.haiyuan")),
		city(3, 100.45, 38.93, locale.M("city.zhangye")),
		city(3, 94.66, 40.14, locale.M("city.dunhuang")),
		city(3, 94.90, 36.41, locale.M("city.golmud")),
		city(3, 97.01, 33.00, locale.M("city.yushu")),
		city(3, 103.59, 31.48, locale.M("city.wenchuan")),
		city(3, 101.96, 30.05, locale.M("city.kangding")),
		city(3, 102.26, 27.89, locale.M("city.xichang")),
		city(3, 104.63, 28.76, locale.M("city.yibin")),
		city(3, 103.72, 27.34, locale.M("city.zhaotong")),
		city(3, 100.23, 26.87, locale.M("city.lijiang")),
		city(3, 100.23, 25.59, locale.M("city.dali")),
		city(3, 100.97, 22.78, locale.M("city.puer")),
		city(3, 98.49, 25.02, locale.M("city.tengchong")),
		city(3, 88.88, 29.27, locale.M("city.xigaze")),
		city(3, 94.36, 29.65, locale.M("city.nyingchi")),
		city(3, 97.17, 31.14, locale.M("city.qamdo")),
		city(3, 92.06, 31.48, locale.M("city.nagqu")),
		city(3, 75.99, 39.47, locale.M("city.kashi")),
		city(3, 79.92, 37.11, locale.M("city.hotan")),
		city(3, 80.26, 41.17, locale.M("city.aksu")),
		city(3, 86.15, 41.76, locale.M("city.korla")),
		city(3, 81.32, 43.92, locale.M("city.yining")),
		city(3, 93.51, 42.83, locale.M("city.hami")),
		city(3, 88.14, 47.84, locale.M("city.altay")),
	}
}
